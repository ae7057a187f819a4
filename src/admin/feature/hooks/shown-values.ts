import type { ActionRequest, ActionResponse, After, RecordJSON } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { isMissing } from '../../../field/missing.js'
import { languageOf } from './request-language.js'

/** Gives records each bare name's shown value, and their title in the active language. */
export function shownValuesHook(fields: readonly Field[], title: string | undefined): After<ActionResponse> {
  function withShownValues(record: RecordJSON, request: ActionRequest): RecordJSON {
    const shown: Record<string, unknown> = {}
    for (const field of fields) {
      const chain = field.chain({ language: languageOf(request, field) })
      const values = chain.map((language): unknown => record.params?.[field.attribute(language)])
      shown[field.name] = values.find((value) => !isMissing(value)) ?? null
    }
    const hasShownTitle = title !== undefined && title in shown
    return {
      ...record,
      params: { ...record.params, ...shown },
      title: hasShownTitle ? String(shown[title] ?? record.id ?? '') : record.title,
    }
  }

  return (response: ActionResponse, request: ActionRequest): ActionResponse => {
    const record: RecordJSON | undefined = response.record
    const records: RecordJSON[] | undefined = response.records
    return {
      ...response,
      ...(record && { record: withShownValues(record, request) }),
      ...(records && { records: records.map((each) => withShownValues(each, request)) }),
    }
  }
}
