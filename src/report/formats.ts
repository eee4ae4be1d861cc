export const FORMATS = ['diff', 'json', 'markdown', 'sarif', 'html'] as const;

export type Format = (typeof FORMATS)[number];
