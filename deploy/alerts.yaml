# Prometheus alert rules. They expect the scrape job to be named securid-graphql.
# Failed fields come with HTTP 200, so these watch error codes and not statuses.
groups:
  - name: securid-graphql
    rules:
      - alert: SecuridGraphqlDown
        expr: absent(up{job="securid-graphql"} == 1)
        for: 3m
        labels:
          severity: critical
        annotations:
          summary: No replica of securid-graphql can be scraped. Read the log of its last start.

      - alert: SecuridGraphqlCredentialRefused
        expr: sum(rate(securid_request_errors_total{code="UPSTREAM_FORBIDDEN"}[5m])) > 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: RSA refuses the service's credential. Read the hint in the log, and run securid-graphql check.

      - alert: SecuridGraphqlRequestsFailing
        expr: |
          sum(rate(securid_request_errors_total{
            code=~"UPSTREAM_ERROR|UPSTREAM_UNAVAILABLE|UPSTREAM_TIMEOUT|UPSTREAM_BAD_RESPONSE|RATE_LIMITED|INTERNAL_SERVER_ERROR"
          }[5m])) / sum(rate(securid_requests_total[5m])) > 0.1
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Over 10% of requests fail because of RSA, its quota or a bug. See securid_request_errors_total for the code.

      - alert: SecuridGraphqlIssuerUnavailable
        expr: sum(rate(securid_request_errors_total{code="AUTH_UNAVAILABLE"}[2m])) > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Callers are refused because the identity provider's keys cannot be fetched. Read the cause in the log.

      - alert: SecuridGraphqlAuditLogBlocked
        expr: sum(rate(securid_request_errors_total{code="AUDIT_UNAVAILABLE"}[2m])) > 0
        for: 5m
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
