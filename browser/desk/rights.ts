import type { Ask } from './client';
import { toPart } from './part';
import { RIGHTS } from './queries';

export interface Rights {
  readsAnyone: boolean;
  /** May search, and see accounts. */
  readsDirectory: boolean;
}

/** Assumed until the service says otherwise. It is the service that decides, on every request. */
export const ALL_RIGHTS: Rights = { readsAnyone: true, readsDirectory: true };

export async function findRights(ask: Ask, signal: AbortSignal): Promise<Rights> {
  const { errors } = await ask(RIGHTS, {}, { signal });
  const allows = (field: string) => toPart(null, errors, [field]).failure?.code !== 'FORBIDDEN';
  return { readsAnyone: allows('anyone'), readsDirectory: allows('directory') };
}
