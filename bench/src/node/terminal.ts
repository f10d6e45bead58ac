/** Overwrites one line of a terminal. Prints nothing elsewhere. An empty text clears the line. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
}

export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Shows a step of a long run, in a terminal or in a log. */
export const announce = (text: string): void =>
  process.stderr.isTTY ? showProgress(text) : console.error(text);
