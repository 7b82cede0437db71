import { serveTasks } from "@pkg/installer/worker";

serveTasks();
