/** Models and records, as the plugin's other folders see them. They import these in place of host/. */
export { asModel, getAmbientTransaction, getConnectionInternals, normalizeDefinition } from './host/access.js'
export type { AnyModel, CallOptions, Instance, ModelClass } from './host/types.js'
