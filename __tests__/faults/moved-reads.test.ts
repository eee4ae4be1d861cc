import { describeFaults } from '../support/faults';

describeFaults({
  'a value that a call replaces between the test and the read': {
    program: `
      export class Queue {
        job: { id: number } | null = { id: 1 };
        advance(): void { this.job = { id: 2 }; }
        current(): number {
          if (this.job !== null) {
            this.advance();
            return this.job.id;
          }
          return 0;
        }
      }`,
    run: (main) => new main.Queue().current(),
    right: 2,
    skipped: 'stale',
  },
});
