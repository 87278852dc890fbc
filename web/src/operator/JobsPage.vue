<script setup lang="ts">
import { ref } from 'vue';
import type { JobFilter } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobSearch from '../jobs/JobSearch.vue';
import JobTable from '../jobs/JobTable.vue';
import { useJobList } from '../jobs/queries';

const filter = ref<JobFilter>({});
const { items: jobs, error, pager } = useJobList(() => filter.value);
</script>

<template>
  <h1>Jobs</h1>
  <section class="card stack">
    <JobSearch v-model="filter" :kinds="['quote', 'export', 'price-list']" any-kind />
    <ErrorNote :error="error" for-staff />
    <JobTable :jobs="jobs" />
    <CursorPager :pager="pager" newest-first />
  </section>
</template>
