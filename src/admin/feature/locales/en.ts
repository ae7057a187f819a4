import { problemMessages } from '../../../field/problem.js'

/** The plugin's text, found by the browser under `components.TranslatedFields`. */
export const en = {
  contentLanguage: 'Content language',
  translations: 'Translations',
  label: '{{label}} [{{language}}]',
  status: {
    filled: 'filled',
    missing: 'missing',
    required: 'required',
  },
  languageStatus: '{{language}}: {{status}}',
  missingIn: 'Missing in {{language}}',
  moreLanguages: '+{{number}}',
  requiresAny: 'At least one language is required.',
  fallbackHint: 'Falls back to {{language}}:',
  fallbackMark: 'Not translated, shown in {{language}}',
  yes: 'Yes',
  no: 'No',
  problem: '{{label}} {{problem}}.',
  otherProblem: '{{label}}: {{problem}}',
  problems: problemMessages,
  notices: {
    filter: 'This filter cannot be used. Change it, or reset the filters.',
    order: 'The list cannot be sorted by this property.',
  },
  file: {
    choose: 'Choose a file',
    replace: 'Replace',
    remove: 'Remove',
    undo: 'Undo',
    action: '{{action}}: {{label}}',
    limits: 'Up to {{size}}: {{extensions}}',
    sizeLimit: 'Up to {{size}}',
    chosen: '{{size}}, uploaded when you save',
    removed: 'Removed when you save',
    tooLarge: 'must be at most {{size}}',
  },
  conflict: {
    theirs: 'Their version:',
    cleared: 'They left it empty.',
    saveAgain: 'Save again to replace it with yours.',
  },
}
