# The job's configuration under Compose. Profiles go under defaults and sensors.
job:
  bootstrap-servers: kafka:19092
  # A JobManager that restarts while Kafka is down should wait, not give the job up.
  broker-timeout: 600
