export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

export const packageOf = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file)?.[1].replace('\\', '/');
