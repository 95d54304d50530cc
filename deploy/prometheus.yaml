# Merge this into the configuration of a Prometheus that runs in the cluster and may list pods.
rule_files:
  - alerts.yaml

scrape_configs:
  - job_name: securid-graphql
    scrape_interval: 30s
    kubernetes_sd_configs:
      - role: pod
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_label_app, __meta_kubernetes_pod_container_port_name]
        regex: securid-graphql;metrics
        action: keep
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: pod
