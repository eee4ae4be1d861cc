export const FORMATS = ['diff', 'list', 'json', 'markdown', 'sarif', 'html'] as const;

export type Format = (typeof FORMATS)[number];
