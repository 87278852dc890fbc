<script setup lang="ts">
import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { refDebounced } from '@vueuse/core';
import { ElFormItem, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import ErrorNote from '../components/ErrorNote.vue';
import { listCustomers } from './queries';

defineProps<{
  label: string;
  /** What it means here that no customer has the typed name. */
  ifUnknown: string;
  required?: boolean;
}>();

/** The customer's name, which need not have a record. */
const name = defineModel<string>({ required: true });

const maxMatches = 6;
const input = ref<InstanceType<typeof ElInput>>();
const typed = computed(() => name.value.trim());
const search = refDebounced(typed, 200);

const {
  data: page,
  error,
  isPlaceholderData,
} = useQuery({
  queryKey: ['customers', 'search', search],
  queryFn: ({ signal }) => listCustomers({ search: search.value, limit: maxMatches }, signal),
  enabled: () => search.value !== '',
  placeholderData: keepPreviousData,
});

const matches = computed(() => page.value?.items ?? []);
const chosen = computed(() => matches.value.find((customer) => isTyped(customer.name)));
const others = computed(() => matches.value.filter((customer) => customer !== chosen.value));
const withThatDisplayName = computed(() => matches.value.find((customer) => isTyped(customer.displayName)));
const isUpToDate = computed(() => page.value !== undefined && !isPlaceholderData.value && search.value === typed.value);

function isTyped(text: string | null | undefined): boolean {
  return text?.toUpperCase() === typed.value.toUpperCase();
}

function choose(customerName: string | undefined) {
  name.value = customerName ?? '';
  input.value?.focus();
}
</script>

<template>
  <div class="picker">
    <div class="entry">
      <ElFormItem :label="label">
        <ElInput
          ref="input"
          v-model="name"
          maxlength="200"
          placeholder="Name, or name on quotes"
          autocomplete="off"
          :required="required"
        />
      </ElFormItem>
      <!-- A button goes here, where it does not move when matches appear. -->
      <slot />
    </div>
    <template v-if="typed">
      <small role="status" class="long-words">
        <span v-if="chosen" class="muted">Known customer: {{ chosen.displayName ?? chosen.name }}</span>
        <span v-else-if="withThatDisplayName" class="caution">
          That is only the name on quotes of {{ withThatDisplayName.name }}. Choose them below.
        </span>
        <span v-else-if="isUpToDate" class="caution">{{ ifUnknown }}</span>
      </small>
      <div v-if="others.length" class="matches" role="group" aria-label="Matches">
        <button v-for="customer in others" :key="customer.name" type="button" @click="choose(customer.name)">
          <b>{{ customer.name }}</b>
          {{ customer.displayName }}
        </button>
      </div>
      <ErrorNote :error="error" for-staff />
    </template>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.entry {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  align-items: end;
}
.el-form-item {
  flex: 1 1 11rem;
  margin: 0;
}
.matches {
  display: grid;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 6px;
}
button {
  padding: 8px 10px;
  border: 0;
  background: none;
  color: inherit;
  font-size: 14px;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}
button:hover,
button:focus {
  background: var(--el-color-primary-light-9);
}
</style>
