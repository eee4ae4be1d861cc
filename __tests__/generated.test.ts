import { DEFAULT_TRANSFORMS } from '../src/catalog/transforms';
import { describeGeneratedPrograms } from './support/generated/describe';

describeGeneratedPrograms({ transforms: [...DEFAULT_TRANSFORMS, 'exhaustive'] });
