# Prometheus alert rules for Weir. They expect the scrape job to be named weir.
# Every node of a cluster gives the leader's figures, so each rule takes the greatest and never the sum.
groups:
  - name: weir
    rules:
      - alert: WeirUnreachable
        expr: max by (job) (up{job="weir"}) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No ONOS node gives Weir's metrics
          description: ONOS is down, Weir is not active, or it has no leader. Limits do not follow traffic.

      - alert: WeirStalled
        # Raise the 120 s if Weir's period is longer than a minute.
        expr: time() - max by (job) (weir_cycle_timestamp_seconds) > 120
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Weir has ended no cycle for minutes
          description: Limits do not follow traffic. See weir:status and the leader's log.

      - alert: WeirCyclesFail
        expr: max by (job) (increase(weir_cycle_failures_total[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Weir's cycles end in exceptions
          description: The leader's log has the stack trace.

      - alert: WeirNotEnforcing
        expr: max by (job) (weir_mode{mode="enforcing"}) == 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: Weir is paused or in a dry run
          description: It sets no limit and changes none. weir:check gives the command that ends this.

      - alert: WeirWritesRefused
        expr: max by (job) (increase(weir_meter_failures_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A switch or ONOS keeps refusing meters
          description: weir:check names the flows and the error.

      - alert: WeirFlowsPending
        expr: max by (job) (weir_flows{state="pending"}) > max by (job) (weir_flows{state="metered"}) / 10
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Many flows wait for their limits
          description: A switch is stalled, or writesPerSecond is too low. See weir:flows --state pending.

      - alert: WeirFarFromOptimum
        expr: max by (job) (weir_gap) > 0.001
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Weir's solves stop far from the optimum
          description: The rates are feasible, but may be unfair. Raise the setting budget.

      - alert: WeirWarns
        expr: max by (job) (weir_warnings) > 0
        for: 15m
        labels: {severity: info}
        annotations:
          summary: Weir's status has warnings
          description: weir:check lists them, with the commands that mend them.
