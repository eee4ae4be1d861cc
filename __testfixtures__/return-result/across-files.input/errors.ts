export class Empty extends Error {}
