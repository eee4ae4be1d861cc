export interface User {
  name: string;
}

export const users = new Map<string, User>([['a', { name: 'Ada' }]]);
