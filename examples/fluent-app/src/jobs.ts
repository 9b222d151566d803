export interface Job {
  title: string;
  technique: string;
  printed: number;
  edition: number;
}

export const SHEETS_PER_RUN = 10;

export const initialJobs: Job[] = [
  { title: 'Harbour at dawn', technique: 'Copper engraving', printed: 30, edition: 50 },
  { title: 'Field of rye', technique: 'Woodcut', printed: 40, edition: 40 },
  { title: 'Night train', technique: 'Mezzotint', printed: 10, edition: 60 },
  { title: 'Six herons', technique: 'Drypoint', printed: 0, edition: 30 },
];
