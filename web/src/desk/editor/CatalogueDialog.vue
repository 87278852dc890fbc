<script setup lang="ts">
import { keepPreviousData, queryOptions, useQuery } from '@tanstack/vue-query';
import { ElButton, ElDialog, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { api, dataOf } from '../../api/client';
import { queryClient } from '../../api/queryClient';
import ErrorNote from '../../components/ErrorNote.vue';
import { figure } from '../../format';

const props = defineProps<{ start: string; customer: string | null }>();
const emit = defineEmits<{ pick: [sku: string]; close: [] }>();

const typed = ref(props.start);
const search = computed(() => typed.value.trim());
const input = ref<InstanceType<typeof ElInput>>();

function catalogueQuery() {
  const query = { search: search.value, customer: props.customer ?? undefined, limit: 8 };
  return queryOptions({
    queryKey: ['catalogue', query],
    queryFn: ({ signal }) => dataOf(api.GET('/api/catalogue', { params: { query }, signal })),
    staleTime: 10_000,
  });
}

const { data: found, error } = useQuery(() => ({
  ...catalogueQuery(),
  enabled: search.value !== '',
  placeholderData: keepPreviousData,
}));

async function pickFirst() {
  if (!search.value) {
    return;
  }
  // The list on show may still be for an earlier key. A failure shows as the list's error.
  const latest = await queryClient.fetchQuery(catalogueQuery()).catch(() => undefined);
  const first = latest?.items[0];
  if (first) {
    emit('pick', first.sku);
  }
}

function moveFocus(event: KeyboardEvent, step: number) {
  const stops = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('input, button')];
  const current = stops.indexOf(document.activeElement as HTMLElement);
  stops[current + step]?.focus();
}
</script>

<template>
  <ElDialog :model-value="true" title="Find a part" width="620" @opened="input?.select()" @close="emit('close')">
    <!-- Enter stops here, so that Ctrl+Enter does not release the quote behind the dialog. -->
    <div
      class="stack"
      @keydown.down.prevent="moveFocus($event, 1)"
      @keydown.up.prevent="moveFocus($event, -1)"
      @keydown.enter.stop
    >
      <ElInput
        ref="input"
        v-model="typed"
        aria-label="SKU or description"
        placeholder="SKU or description"
        maxlength="200"
        @keydown.enter.prevent="pickFirst"
      />
      <ErrorNote :error="error" for-staff />
      <template v-if="search">
        <div>
          <button
            v-for="item in found?.items"
            :key="item.sku"
            type="button"
            class="found"
            @click="emit('pick', item.sku)"
          >
            <span>
              <b>{{ item.sku }}</b>
              {{ item.description }}
            </span>
            <span>{{ item.unitPrice ? `${figure(item.unitPrice)} ${item.currency}` : 'No price' }}</span>
          </button>
          <p v-if="found?.items.length === 0" class="muted" role="status">Nothing in the price list fits.</p>
        </div>
        <div><ElButton @click="emit('pick', search)">Use as typed</ElButton></div>
      </template>
    </div>
  </ElDialog>
</template>

<style scoped>
.found {
  display: flex;
  gap: 12px;
  justify-content: space-between;
  width: 100%;
  padding: 9px 8px;
  border: 0;
  border-bottom: 1px solid var(--line);
  background: none;
  font-size: 14px;
  text-align: left;
  cursor: pointer;
}
.found:hover,
.found:focus {
  background: var(--el-color-primary-light-9);
}
.found > :last-child {
  white-space: nowrap;
}
</style>
