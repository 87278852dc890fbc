<script setup lang="ts">
import { ElButton, ElDialog, ElInput } from 'element-plus';
import { ref } from 'vue';
import { get } from '../api/client';
import type { CatalogueItem } from '../api/desk';
import type { Page } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import { figure } from '../format';
import { useLoaded } from '../loading';

const props = defineProps<{ start: string; customer: string | null }>();
const emit = defineEmits<{ pick: [sku: string]; close: [] }>();
const search = ref(props.start);
const input = ref<InstanceType<typeof ElInput>>();

const find = async () =>
  search.value.trim()
    ? (await get<Page<CatalogueItem>>('catalogue', { search: search.value, customer: props.customer, limit: '8' }))
        .items
    : [];
const { value: items, error } = useLoaded(find, { sources: [search] });

// Searched again, since the list on show may be for an earlier key.
async function pickFirst() {
  const [first] = await find();
  if (first) {
    emit('pick', first.sku);
  }
}

function move(event: KeyboardEvent, step: number) {
  const stops = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('input, button')];
  stops[stops.indexOf(document.activeElement as HTMLElement) + step]?.focus();
}
</script>

<template>
  <ElDialog :model-value="true" title="Find a part" width="620" @opened="input?.select()" @close="emit('close')">
    <div class="stack" @keydown.down.prevent="move($event, 1)" @keydown.up.prevent="move($event, -1)">
      <ElInput
        ref="input"
        v-model="search"
        aria-label="SKU or description"
        placeholder="SKU or description"
        maxlength="200"
        @keydown.enter.prevent="pickFirst"
      />
      <ErrorNote :error="error" />
      <div>
        <button v-for="item in items" :key="item.sku" type="button" class="found" @click="emit('pick', item.sku)">
          <span
            ><b>{{ item.sku }}</b> <span class="muted">{{ item.description }}</span></span
          >
          <span>{{ item.unitPrice ? `${figure(item.unitPrice)} ${item.currency}` : 'No price' }}</span>
        </button>
        <p v-if="search.trim() && items?.length === 0" class="muted" role="status">Nothing in the price list fits.</p>
      </div>
      <div v-if="search.trim()"><ElButton @click="emit('pick', search.trim())">Use as typed</ElButton></div>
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
