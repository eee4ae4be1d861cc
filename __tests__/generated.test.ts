import { describeGeneratedPrograms } from './support/generated/describe';

describeGeneratedPrograms();
