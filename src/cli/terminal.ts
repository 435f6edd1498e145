/** The standard streams, behind an interface so that tests can run commands in their own process. */
export interface Terminal {
  /** The bytes of standard input. */
  input(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** The file descriptor of standard input, if it has one. */
  readonly inputDescriptor?: number;
  print(text: string): void;
  printError(text: string): void;
  /** The width of standard error, or `undefined` when it is not a terminal. */
  columns(): number | undefined;
}

/** Exit statuses. */
export const EXIT = { solved: 0, refuted: 1, badInput: 2, stopped: 3, fault: 70 } as const;
