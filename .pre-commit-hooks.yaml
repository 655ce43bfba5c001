- id: certifier-audit
  name: audit tables of MNV and MPV
  description: Set `files` to those that hold such tables, because a file without one fails.
  entry: certifier audit
  language: python
  files: \.(tex|csv|tsv|xlsx)$
  require_serial: true
- id: certifier-check
  name: check certificates
  entry: certifier check --quiet
  language: python
  files: (^|/)m[np]v-d[0-9]+-k[0-9]+(-[a-z]+)?\.json$
  require_serial: true
