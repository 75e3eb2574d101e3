import { directiveFor } from './directives';

const [forAll, forOne]: any[] = [{}, { security: '9001' }];

it("prefers a security's own directive to one for all, and never takes another's", () => {
  expect(directiveFor([forAll, forOne], '9001')).toBe(forOne);
  expect(directiveFor([forOne, forAll], '9002')).toBe(forAll);
  expect(directiveFor([forOne], '9002')).toBeUndefined();
});
