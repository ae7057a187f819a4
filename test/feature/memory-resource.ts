import AdminJS, { ApiController, BaseProperty, BaseRecord, BaseResource } from 'adminjs'

/** The smallest adapter there can be: rows in an array, with equality filters and a plain sort. */
export class MemoryResource extends BaseResource {
  constructor(
    private readonly names: string[],
    readonly rows: Record<string, unknown>[] = [],
  ) {
    super()
  }

  id = () => 'things'
  databaseName = () => 'memory'
  properties = () => this.names.map((path) => new BaseProperty({ path, isId: path === 'id' }))
  property = (path) => this.properties().find((property) => property.path() === path) ?? null
  count = async (filter) => this.matching(filter).length
  findOne = async (id) => new BaseRecord(this.row(id), this)
  update = async (id, params) => Object.assign(this.row(id), params)

  find = async (filter, { sort: { sortBy, direction } }) => {
    const sorted = this.matching(filter).sort((one, other) =>
      String(one[sortBy]).localeCompare(String(other[sortBy])),
    )
    return (direction === 'desc' ? sorted.reverse() : sorted).map((row) => new BaseRecord(row, this))
  }

  private row(id) {
    return this.rows.find((row) => String(row.id) === String(id))
  }

  private matching(filter) {
    return filter.reduce(
      (rows, { property, value }) => rows.filter((row) => row[property.path()] === value),
      [...this.rows],
    )
  }
}

/** An admin with one resource, what its browser would be told, and a way to call its API. */
export function adminWith(entry, options = {}) {
  const admin = new AdminJS({ resources: [entry], ...options })
  const api = new ApiController({ admin }, undefined)
  const call = (action, { params, ...request } = {}) =>
    api[params?.recordId ? 'recordAction' : 'resourceAction'](
      { method: 'get', query: {}, ...request, params: { resourceId: 'things', action, ...params } },
      {},
    )
  return { admin, call, json: admin.resources[0].decorate().toJSON() }
}
