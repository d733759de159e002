/** Apart from share-link.ts, so that a visit without such a link never fetches the inflater. */
export const SHARE_PREFIX = '#design=';
