<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Job } from '../api/types';
import { t } from '../texts';

defineProps<{ job: Pick<Job, 'files'>; small?: boolean; plain?: boolean }>();
const extension = (name: string) => name.split('.').at(-1)?.toUpperCase();
</script>

<template>
  <ElButton
    v-for="(file, place) in job.files"
    :key="file.name"
    tag="a"
    :href="file.url"
    :size="small ? 'small' : 'default'"
    :type="place === 0 && !small && !plain ? 'primary' : 'default'"
    :title="file.name"
  >
    {{ small ? extension(file.name) : t('mail_download', extension(file.name)) }}
  </ElButton>
</template>
