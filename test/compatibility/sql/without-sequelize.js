// A module hook: in this process, Sequelize is as good as not installed.
export function resolve(specifier, context, next) {
  if (/^(@adminjs\/)?sequelize($|\/)/.test(specifier)) throw new Error(`${specifier} is not installed.`)
  return next(specifier, context)
}
