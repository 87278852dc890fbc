<script setup lang="ts" generic="T">
import { ElPagination } from 'element-plus';
import { computed, ref, watch } from 'vue';

const props = defineProps<{ all: T[] }>();
defineSlots<{ default(props: { items: T[] }): unknown }>();

const size = 50;
const page = ref(1);
const items = computed(() => props.all.slice((page.value - 1) * size, page.value * size));
watch(
  () => props.all.length,
  () => (page.value = 1),
);
</script>

<template>
  <slot :items="items" />
  <ElPagination
    v-model:current-page="page"
    :total="all.length"
    :page-size="size"
    :pager-count="5"
    layout="prev, pager, next"
    hide-on-single-page
  />
</template>
