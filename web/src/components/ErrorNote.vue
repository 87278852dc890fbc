<script setup lang="ts">
import { messageOf } from '../api/client';
import { explain } from '../texts';
import NoticeBox from './NoticeBox.vue';

defineProps<{
  error?: unknown;
  /** Staff's pages are in English, and keep the API's exact words whatever language is chosen. */
  forStaff?: boolean;
}>();
</script>

<template>
  <NoticeBox v-if="error" type="error" :text="forStaff ? messageOf(error) : explain(error)" />
</template>
