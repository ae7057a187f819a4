/** Replaces a method of one object with a method that can call the original. */
export function wrap<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  around: (inner: Target[Name]) => Target[Name],
): void {
  Object.defineProperty(target, name, { value: around(target[name]), configurable: true, writable: true })
}
