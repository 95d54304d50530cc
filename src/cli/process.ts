import { SetupError } from '../settings/setup-error.js';

/** Turns a failure to listen into a message with its fix. `portSetting` is how the user chooses another port. */
export function explainListening(port: number, portSetting: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const another = `choose another with ${portSetting}`;
    if (error.code === 'EADDRINUSE')
      throw new SetupError(`Port ${port} is already in use. Stop what is on it, or ${another}.`);
    if (error.code === 'EACCES')
      throw new SetupError(`This user may not listen on port ${port}. Ports over 1023 are open: ${another}.`);
    if (error.syscall !== 'listen' && error.syscall !== 'getaddrinfo') throw error;
    throw new SetupError('HOST is not an address of this machine. Use 127.0.0.1, or :: for all of them.');
  };
}

/**
 * Resolves at the first SIGTERM or SIGINT. Later ones are ignored: under npm a signal often arrives twice,
 * and stopping has a deadline of its own.
 */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => resolve());
  });
}
