import type { Clash } from '../schema/federation/clashes.js';
import { entityNameOf, type Federation, OWN_TYPE_NAME } from '../schema/federation/options.js';
import { clashesWith } from '../schema/index.js';
import type { SettingsReader } from './reader.js';

const SETTING_OF: Record<Clash['of'], string> = {
  entity: 'FEDERATION_TYPE',
  key: 'FEDERATION_KEY',
  keyType: 'FEDERATION_KEY_TYPE',
};

/** A deployment that is older than our `Rsa` names may have one of them for its key, and must still start. */
const isTolerated = ({ name }: Clash, federation: Federation): boolean =>
  entityNameOf(federation) === OWN_TYPE_NAME && !federation.prefix && /^rsa/i.test(name);

/** Rejects each name that clashes, and gives a warning for each that is tolerated. */
export function checkClashes(reader: SettingsReader, federation: Federation): string[] {
  if (federation.type === entityNameOf(federation)) {
    reader.reject('FEDERATION_KEY_TYPE', `must be a scalar, and ${federation.type} is the entity itself.`);
  }
  const fix = federation.prefix
    ? 'Choose another FEDERATION_PREFIX.'
    : 'Set FEDERATION_PREFIX, such as Mfa, to give ours another name.';
  return clashesWith(federation).flatMap((clash) => {
    const cause = `${clash.name} is also the name of a ${clash.of === 'key' ? 'field' : 'type'} of this service`;
    if (isTolerated(clash, federation)) {
      const leftOut = clash.fields.map(({ name }) => name).join(', ');
      return [`${SETTING_OF[clash.of]}: ${cause}, so the subgraph leaves out our field ${leftOut}. ${fix}`];
    }
    reader.reject(SETTING_OF[clash.of], `${cause}. ${fix}`);
    return [];
  });
}
