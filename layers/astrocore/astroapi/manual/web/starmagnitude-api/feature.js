// What this service's page offers above the forms of its routes.

function feature(parametersOf) {
  return [oneStar(parametersOf), wholeTable(parametersOf)];
}
