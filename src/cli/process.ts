import { setFlagsFromString } from 'node:v8';
import { SetupError } from '../rsa/failure.js';

/** Turns a failure to listen into a message with its mend. `portSetting` is how the user chooses another port. */
export function explainListening(port: number, portSetting: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code === 'EADDRINUSE') {
      throw new SetupError(
        `Port ${port} is already in use. Stop what is on it, or choose another with ${portSetting}.`,
      );
    }
    if (error.code === 'EACCES') {
      throw new SetupError(
        `This user may not listen on port ${port}. Choose one over 1023 with ${portSetting}.`,
      );
    }
    if (error.syscall === 'listen' || error.syscall === 'getaddrinfo') {
      throw new SetupError(
        'HOST is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for all of them.',
      );
    }
    throw error;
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

export function tuneHeap(): void {
  // On a large machine V8 would let the heap grow to four times its live size between collections.
  setFlagsFromString('--heap-growing-percent=50');
  // After a spell of waiting for RSA, V8 may take a request's objects for long-lived, and stay slower for good.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
