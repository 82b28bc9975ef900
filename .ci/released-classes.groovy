// For japicmp, which takes a new class that implements ForceModel for a break. No program of a release can use a class that
// came after it, so those are left out of the comparison with that release. The comparison with a later release guards them.
jApiClasses.removeIf { !it.oldClass.present }
// A wrong path or pattern would leave nothing to compare, and every change would pass.
assert jApiClasses.any { it.fullyQualifiedName == 'org.viscotide.orekit.Tides' }
return jApiClasses
