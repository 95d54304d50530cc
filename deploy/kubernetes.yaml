# Set the image and the values under "Fill in", and create the secret. docs/operations.md has the commands.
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
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app: securid-graphql
      containers:
        - name: securid-graphql
          image: registry.example.com/securid-graphql:0.4.0
          env:
            - name: RSA_KEY_FILE
              value: /etc/securid-graphql/api.key
            - name: METRICS_PORT
              value: "9464"
            - name: SHUTDOWN_DELAY_SECONDS
              value: "10"

            # Fill in. docs/sign-in.md has the values for each identity provider. An empty value is unset.
            - name: AUTH_ISSUER
              value: https://login.example.com/
            - name: AUTH_AUDIENCE
              value: securid-graphql
            # Who may read anyone. Until this names a group or a role of yours, no one may.
            - name: AUTH_READ_ALL
              value: groups=<your help desk group>
            # Which of them may also search and read accounts.
            - name: AUTH_READ_DIRECTORY
              value: groups=<your help desk group>
            # Which of them may also read sign-in events.
            - name: AUTH_READ_EVENTS
              value: groups=<your help desk group>
            # Who may read their own user. * is every valid token.
            - name: AUTH_READ_SELF
              value: groups=<your staff group>
            # The page at /desk, and the public OAuth client with which people sign in to it.
            - name: HELP_DESK
              value: "true"
            - name: SIGN_IN_CLIENT_ID
              value: ""
            - name: SIGN_IN_PARAMS
              value: ""
            # Lets the replicas share RSA's quota and the cache. It may hold a password, so it is in the secret.
            - name: REDIS_URL
              valueFrom:
                secretKeyRef:
                  name: securid-graphql
                  key: redis-url
                  optional: true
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
          # The largest requests take up to 400 MB.
          resources:
            requests:
              cpu: 250m
              memory: 512Mi
            limits:
              memory: 512Mi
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
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: securid-graphql
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app: securid-graphql
