// The apps under test import the package by its name, which means dist/.
export { build as default } from '../../scripts/build.js'
