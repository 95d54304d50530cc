const NUMBER = new Intl.NumberFormat('en');

export const formatNumber = (count: number): string => NUMBER.format(count);

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : noun.endsWith('s') ? 'es' : 's'}`;
