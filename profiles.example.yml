# Copy to profiles.yml. `make demo` does so.
episode_measures:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('EPISODE_MEASURES_DATABASE', 'demo/out/measures.duckdb') }}"
      threads: 2
      settings:
        preserve_insertion_order: false
