# Set the image and the two AUTH_ values, and create the secret. docs/deploying.md has the commands.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: securid-graphql
spec:
  replicas: 2
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app: securid-graphql
  template:
    metadata:
      labels:
        app: securid-graphql
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
        prometheus.io/path: /metrics
    spec:
      # SHUTDOWN_DELAY_SECONDS, plus RSA_TIMEOUT_MS, plus 15 s.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # Otherwise each Service of the namespace adds variables, and some look like our settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: securid-graphql
          image: registry.example.com/securid-graphql:0.1.0
          env:
            - name: RSA_KEY_FILE
              value: /etc/securid-graphql/api.key
            - name: AUTH_ISSUER
              value: https://login.example.com/
            - name: AUTH_AUDIENCE
              value: securid-graphql
            - name: METRICS_PORT
              value: "9464"
            - name: SHUTDOWN_DELAY_SECONDS
              value: "10"
            # Add AUTH_READ_ALL to say who may read anyone, and REDIS_URL for the replicas to share RSA's quota.
          ports:
            - name: http
              containerPort: 4000
            - name: metrics
              containerPort: 9464
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 3
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: 250m
              memory: 300Mi
            limits:
              memory: 300Mi
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: key
              mountPath: /etc/securid-graphql
              readOnly: true
      volumes:
        - name: key
          secret:
            secretName: securid-graphql
            defaultMode: 0440
            items:
              - key: api.key
                path: api.key
---
apiVersion: v1
kind: Service
metadata:
  name: securid-graphql
spec:
  selector:
    app: securid-graphql
  ports:
    - name: http
      port: 80
      targetPort: http
