import type { Builder } from '../builder/index.js';
import { isError, type Diagnostic } from '../diagnostics/index.js';

export interface Messages {
  errors: string[];
  warnings: string[];
}

export const messagesOf = (diagnostics: Diagnostic[], { format }: Builder): Messages => ({
  errors: diagnostics.filter(isError).map(format),
  warnings: diagnostics.filter(item => !isError(item)).map(format),
});
