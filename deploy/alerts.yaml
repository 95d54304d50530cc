# Prometheus alert rules. prometheus.yaml has a scrape job to go with them.
# Failed fields come with HTTP 200, so these watch error codes and not statuses.
#
# A quiet service has nothing to count in most minutes. So an alert on errors goes by the latest five minutes in which
# something failed or worked, and waits for a second error within two hours.
groups:
  - name: securid-graphql
    rules:
      # Each code's errors lately. It is 0 once RSA has answered with none, and absent while nothing is asked.
      - record: code:securid_request_errors:increase5m
        expr: |
          sum by (code) (increase(securid_request_errors_total[5m])) > 0
          or 0 * sum by (code) (securid_request_errors_total)
            and on () sum(increase(securid_rsa_calls_total{status="200", call!="token"}[5m])) > 0

      # The codes that keep coming. increase() is not exact, so two errors are "over 1.5".
      - record: code:securid_request_errors:ongoing
        expr: |
          last_over_time(code:securid_request_errors:increase5m[2h]) > 0
          and on (code) sum by (code) (increase(securid_request_errors_total[2h])) > 1.5

      # The second label is the one that a scrape by the pods' annotations usually gives.
      - alert: SecuridGraphqlDown
        expr: absent(up{job="securid-graphql"} == 1 or up{app="securid-graphql"} == 1)
        for: 3m
        labels:
          severity: critical
        annotations:
          summary: No replica of securid-graphql can be scraped. Read the log of its last start.

      - alert: SecuridGraphqlCredentialRefused
        expr: sum(code:securid_request_errors:ongoing{code="UPSTREAM_FORBIDDEN"})
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: RSA refuses the service's credential. Run securid-graphql check, which lists the likely causes.

      - alert: SecuridGraphqlRequestsFailing
        expr: |
          last_over_time((
            sum(increase(securid_request_errors_total{code=~"UPSTREAM_ERROR|UPSTREAM_UNAVAILABLE|UPSTREAM_TIMEOUT|UPSTREAM_BAD_RESPONSE|RATE_LIMITED|INTERNAL_SERVER_ERROR"}[5m]))
            / (sum(increase(securid_requests_total[5m])) > 0)
          )[2h:1m]) > 0.1
          and sum(increase(securid_request_errors_total{code=~"UPSTREAM_ERROR|UPSTREAM_UNAVAILABLE|UPSTREAM_TIMEOUT|UPSTREAM_BAD_RESPONSE|RATE_LIMITED|INTERNAL_SERVER_ERROR"}[2h])) > 1.5
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Over 10% of requests fail because of RSA, its quota or a bug. See securid_request_errors_total for the code.

      - alert: SecuridGraphqlIssuerUnavailable
        expr: sum(code:securid_request_errors:ongoing{code="AUTH_UNAVAILABLE"})
        for: 7m
        labels:
          severity: critical
        annotations:
          summary: Callers are refused because the identity provider's keys cannot be fetched. Read the cause in the log.

      - alert: SecuridGraphqlAuditLogBlocked
        expr: sum(code:securid_request_errors:ongoing{code="AUDIT_UNAVAILABLE"})
        for: 7m
        labels:
          severity: critical
        annotations:
          summary: Requests are refused because standard output is not being read. Look at the log collector.

      - alert: SecuridGraphqlRedisDown
        expr: min(securid_redis_up) == 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: A replica works without Redis. It still answers, but no longer shares the quota and the cache.
