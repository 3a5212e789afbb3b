# An example for GitLab: copy it to .gitlab-ci.yml.
stages: [run, merge]

default:
  image: node:20-bookworm

software:
  stage: run
  parallel:
    matrix:
      - DEVICE: [gl, gles, vulkan, browser]
        SHARD: ['1', '2']
  script:
    - npm start -- run --device "$DEVICE" --shard "$SHARD/2" --out "results/$DEVICE-$SHARD"
  artifacts:
    when: always
    paths: [results]

# Set the variable GPU_RUNNER_TAG to the tag of a runner that has a GPU.
gpu:
  stage: run
  rules:
    - if: $GPU_RUNNER_TAG && $CI_PIPELINE_SOURCE != "merge_request_event"
  tags: [$GPU_RUNNER_TAG]
  script:
    - npm start -- run --require-hardware --out results/gpu
  artifacts:
    when: always
    paths: [results]

merge:
  stage: merge
  when: always
  script:
    - npm start -- merge results/* --out merged
  artifacts:
    when: always
    expose_as: Conformance report
    paths: [merged/]
    reports:
      junit: merged/junit.xml
