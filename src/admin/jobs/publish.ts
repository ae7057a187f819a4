/** "Publish", for one language of many records. */
import { AppError } from 'adminjs'

import { PublishJob } from '../../workflow/publish.js'
import { NOTICES, type StepResponse } from '../contract.js'
import { addTitles } from '../exchange/report.js'
import { runBatches } from '../steps.js'
import { type AdminJob, describeErrors } from './step.js'

export const publishJob: AdminJob = {
  icon: 'Send',
  findObstacle: ({ fields }) => (fields.publishing ? undefined : 'noPublishing'),

  async run(step): Promise<StepResponse> {
    const { resource, store, scope, request } = step
    const flags = resource.fields.publishing
    if (!flags?.languages.includes(scope.language)) throw new AppError(NOTICES.jobRequest)
    const job = new PublishJob(store, scope, flags, !request.unpublish)
    const position = await runBatches(request.after, (after) => job.runBatch(after))

    const { counts, errors } = job.summary
    const records = [...job.outcomes].map(([id, outcome]) => ({ id, outcome }))
    return {
      ...position,
      counts: request.unpublish ? counts : { ...counts, unreviewed: job.unreviewed },
      errors: await describeErrors(step, errors),
      ...(request.ids && { records: await addTitles(store, records, Infinity) }),
    }
  },
}
