<script setup lang="ts">
import { ref } from 'vue';
import { get } from '../api/client';
import type { Job, Page } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobSearch from '../components/JobSearch.vue';
import JobTable from '../components/JobTable.vue';
import { usePaged } from '../loading';

const query = ref<Record<string, string>>({});
const { items, error, pager } = usePaged((cursor) => get<Page<Job>>('jobs', { ...query.value, cursor }), [query]);
</script>

<template>
  <h1>Jobs</h1>
  <section class="card stack">
    <JobSearch v-model="query" :kinds="['quote', 'export', 'price-list']" any-kind />
    <ErrorNote :error="error" />
    <JobTable :jobs="items" />
    <CursorPager v-bind="pager" />
  </section>
</template>
