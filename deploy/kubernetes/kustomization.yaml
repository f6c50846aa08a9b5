# kubectl apply -k deploy/kubernetes, in a namespace that the Flink operator watches.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - job-config.yaml
  - state-volume.yaml
  - flink-deployment.yaml
