import { describe } from 'vitest';
import { ESCAPES } from './cases/escapes';
import { PUBLIC_API } from './cases/public-api';
import { REFERENCES } from './cases/references';
import { SHARED } from './cases/shared';
import { UNSEEN } from './cases/unseen';
import { describeFamilies } from './families';

describe('shared signatures', () => describeFamilies(SHARED));
describe('references', () => describeFamilies(REFERENCES));
describe('objects that get out of sight', () => describeFamilies(ESCAPES));
describe('callers that the compiler does not read', () => describeFamilies(UNSEEN));
describe('public API', () => describeFamilies(PUBLIC_API));
