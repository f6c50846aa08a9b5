# Scrapes the services of deploy/docker/compose.yaml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: faintline
    dns_sd_configs:
      - names: [jobmanager, taskmanager]
        type: A
        port: 9249
