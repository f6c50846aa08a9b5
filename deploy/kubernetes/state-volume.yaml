# Checkpoints, savepoints and the JobManagers' recovery data. Every pod mounts it.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: faintline-state
spec:
  accessModes:
    - ReadWriteMany
  resources:
    requests:
      storage: 20Gi
