import { fixtureFolders } from './support/fixtures/cases';
import { describeFixtures } from './support/fixtures/describe';

for (const folder of fixtureFolders()) describeFixtures(folder);
