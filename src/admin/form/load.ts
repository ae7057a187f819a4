/** Reading a record for a write. These reads go to the primary server, since a replica may lag. */
import type { CallOptions, Instance } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { recordIsGone } from '../merge/save.js'

/** How long an editor's request waits for a database that an import has locked as a whole. */
const WAIT_SECONDS = 20
/** A job's save may hold an answer that was paid for, and nobody could type it again. */
const JOB_WAIT_SECONDS = 600

export function waitWhileBusy({ fields }: TranslatedResource, isJob = false): CallOptions {
  return fields.dialect.waitWhileBusy(isJob ? JOB_WAIT_SECONDS : WAIT_SECONDS)
}

export async function loadForWrite(
  resource: TranslatedResource,
  id: unknown,
  expressions: unknown[] = [],
): Promise<Instance> {
  const [record] = await resource.load([id], { expressions, useMaster: true })
  if (!record) throw recordIsGone(id)
  return record
}

/** Of a record that the write has taken out of the model's scope, this gives the key alone. */
export async function loadSaved(resource: TranslatedResource, id: unknown): Promise<Instance> {
  const [record] = await resource.load([id], { useMaster: true })
  return record ?? resource.model.build({ [resource.primaryKey()]: id }, { raw: true, isNewRecord: false })
}
