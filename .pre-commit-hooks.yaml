- id: ll1-check
  name: ll1 check
  description: Report LL(1) conflicts and mistakes in grammars.
  entry: ll1 check
  language: python
  files: (?i)\.ll1$
- id: ll1-fmt
  name: ll1 fmt
  description: Format grammars in place.
  entry: ll1 fmt
  language: python
  files: (?i)\.ll1$
