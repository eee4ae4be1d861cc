import { exhaustive } from '../../transforms/exhaustive';
import { getOrElse } from '../../transforms/get-or-else';
import { head } from '../../transforms/head';
import { nullCheck } from '../../transforms/null-check';
import { returnOption } from '../../transforms/return-option';
import { returnResult } from '../../transforms/return-result';
import { tryCatch } from '../../transforms/try-catch';
import type { SessionOptions } from '../catalog/options';
import type { Session } from '../plan/session';
import { startSession } from '../plan/start-session';

export function openSession(options: SessionOptions): Promise<Session> {
  // Where two match the same code, the first gets it.
  return startSession(options, {
    local: [head, nullCheck, getOrElse, tryCatch, exhaustive],
    program: [returnOption, returnResult],
  });
}
