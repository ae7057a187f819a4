// With `engine: 'js'`, Prisma downloads no engine. Generating a client never connects.
import { PrismaPg } from '@prisma/adapter-pg'

export default {
  experimental: { adapter: true },
  engine: 'js',
  schema: 'schema.prisma',
  adapter: async () => new PrismaPg({}),
}
