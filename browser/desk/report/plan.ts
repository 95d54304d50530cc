import type { PeopleList } from '../../../src/files/choose';
import { type Person, toPeople } from './person';

/** The person of each row. */
export const peopleIn = ({ entries }: PeopleList): Person[] => toPeople(entries.map(({ name = '' }) => name));

export const countPeople = (list: PeopleList): number =>
  new Set(peopleIn(list).filter(({ name }) => name)).size;
